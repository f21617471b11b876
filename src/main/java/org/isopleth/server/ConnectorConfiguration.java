package org.isopleth.server;

import org.apache.coyote.http11.AbstractHttp11Protocol;
import org.springframework.boot.web.embedded.tomcat.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.stereotype.Component;

/** Sets how Tomcat treats the bodies of requests. */
@Component
final class ConnectorConfiguration implements WebServerFactoryCustomizer<TomcatServletWebServerFactory> {
    @Override
    public void customize(TomcatServletWebServerFactory factory) {
        factory.addEngineValves(new ConnectionValve());
        factory.addConnectorCustomizers(connector -> {
            var protocol = (AbstractHttp11Protocol<?>) connector.getProtocolHandler();
            // A client that sends Expect: 100-continue can then be refused before it has sent a large body.
            protocol.setContinueResponseTiming("onRead");
        });
    }
}

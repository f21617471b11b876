# Build it from the project's folder: docker build -f docker/Dockerfile -t isopleth .
# It needs BuildKit, for COPY --chmod and for Dockerfile.dockerignore.
FROM node:24-bookworm-slim AS build
RUN apt-get update \
    && apt-get install -y --no-install-recommends openjdk-17-jdk-headless maven \
    && rm -rf /var/lib/apt/lists/*
WORKDIR /source
COPY .mvn .mvn
COPY LICENSE README.md pom.xml package.json package-lock.json ./
COPY frontend frontend
COPY docs docs
COPY src src
RUN mvn --batch-mode --no-transfer-progress package -Dmaven.test.skip=true

FROM debian:bookworm-slim
# Figures need the JDK's font libraries, and the health check needs curl.
RUN apt-get update \
    && apt-get install -y --no-install-recommends openjdk-17-jre-headless libharfbuzz0b fontconfig curl \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home isopleth \
    && install -d -o isopleth -g isopleth -m 700 /data /backups
COPY --from=build /source/target/isopleth.jar /opt/isopleth.jar
RUN java -XX:ArchiveClassesAtExit=/opt/isopleth.jsa -Xlog:disable -cp /opt/isopleth.jar org.isopleth.launch.Rehearsal
COPY --chmod=755 docker/isopleth docker/isopleth-health /usr/local/bin/
USER 10001
WORKDIR /home/isopleth
ENV LANG=C.UTF-8 ISOPLETH_DATA=/data ISOPLETH_HOST=0.0.0.0 ISOPLETH_PORT=8080
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=30s --timeout=10s --start-period=2m CMD ["isopleth-health"]
ENTRYPOINT ["isopleth"]

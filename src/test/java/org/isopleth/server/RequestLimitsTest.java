package org.isopleth.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.isopleth.server.RequestLimits.Key;
import org.isopleth.server.RequestLimits.Kind;
import org.junit.jupiter.api.Test;

class RequestLimitsTest {
    private final RequestLimits limits = new RequestLimits();

    private long admitted(Key key) {
        return IntStream.range(0, 1000).filter(attempt -> limits.tryEnter(key)).count();
    }

    @Test
    void eachCallerAndEachKindHasALimitOfItsOwn() {
        var uploads = new Key(Kind.API_UPLOAD, "one");

        assertThat(admitted(uploads)).isEqualTo(16);
        assertThat(admitted(new Key(Kind.API_CALL, "one"))).isEqualTo(32);
        assertThat(admitted(new Key(Kind.API_UPLOAD, "other"))).isEqualTo(16);
        limits.leave(uploads);
        assertThat(admitted(uploads)).isEqualTo(1);
    }

    @Test
    void callersWithNoAccountLeaveHalfOfTheThreadsToMembers() {
        assertThat(IntStream.range(0, 3)
                        .mapToObj(address -> admitted(new Key(Kind.ANONYMOUS_REQUEST, "192.0.2." + address))))
                .containsExactly(120L, 80L, 0L);
        assertThat(admitted(new Key(Kind.PAGE_REQUEST, "member"))).isEqualTo(32);
    }
}

package io.github.qlog4j.bench.contender;

import org.apache.logging.log4j.core.time.MutableInstant;
import org.apache.logging.log4j.core.time.PreciseClock;
import org.apache.logging.log4j.core.util.SystemClock;

/** Log4j's own clock, unless the one thread that logs has given the next event's time, as it does to the others. */
public final class Log4jClock implements PreciseClock {
    /** A time with as many digits as the present. */
    public static final long SCRIPT_BEGINS_NANOS = 1_700_000_000_000_000_000L;

    private static final long NOT_GIVEN = -1;
    private static long nextNanos = NOT_GIVEN;

    private final SystemClock system = new SystemClock();

    static void giveNext(long nanosIntoScript) {
        nextNanos = SCRIPT_BEGINS_NANOS + nanosIntoScript;
    }

    @Override
    public void init(MutableInstant instant) {
        long given = takeNext();
        if (given == NOT_GIVEN) {
            system.init(instant);
        } else {
            instant.initFromEpochSecond(given / 1_000_000_000, (int) (given % 1_000_000_000));
        }
    }

    @Override
    public long currentTimeMillis() {
        return system.currentTimeMillis();
    }

    private static long takeNext() {
        long given = nextNanos;
        nextNanos = NOT_GIVEN;
        return given;
    }
}

package io.github.qlog4j.api;

enum DisabledStats implements QlogStats {
    INSTANCE;

    @Override
    public long eventsOffered() {
        return 0;
    }

    @Override
    public long eventsWritten() {
        return 0;
    }

    @Override
    public long eventsDropped() {
        return 0;
    }

    @Override
    public long eventsDropped(DropCause cause) {
        return 0;
    }

    @Override
    public long eventsDiscarded() {
        return 0;
    }

    @Override
    public long eventsTruncated() {
        return 0;
    }

    @Override
    public long eventsLostBySinks() {
        return 0;
    }

    @Override
    public long tracesOpen() {
        return 0;
    }

    @Override
    public long tracesRefused() {
        return 0;
    }

    @Override
    public long tracesAbandoned() {
        return 0;
    }

    @Override
    public long filesFinished() {
        return 0;
    }

    @Override
    public long filesRecovered() {
        return 0;
    }

    @Override
    public long filesDeleted() {
        return 0;
    }

    @Override
    public long ringCapacityBytes() {
        return 0;
    }

    @Override
    public long ringUsedBytes() {
        return 0;
    }

    @Override
    public long pageCapacityBytes() {
        return 0;
    }

    @Override
    public long pageUsedBytes() {
        return 0;
    }

    @Override
    public long bytesBeforeCompression() {
        return 0;
    }

    @Override
    public long bytesAfterCompression() {
        return 0;
    }

    @Override
    public long errors() {
        return 0;
    }
}

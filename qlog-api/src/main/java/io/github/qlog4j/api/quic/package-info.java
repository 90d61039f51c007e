/** QUIC events, frames and their values. */
package io.github.qlog4j.api.quic;

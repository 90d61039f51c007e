/** HTTP/3 events, frames and capsules. */
package io.github.qlog4j.api.http3;

/** Makes the JSON of a piece: its header, its events, and the warnings for what is missing. */
package io.github.qlog4j.format.compose;

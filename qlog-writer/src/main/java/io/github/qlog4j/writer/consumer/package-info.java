/** The thread that takes records through steps 3 to 6. */
package io.github.qlog4j.writer.consumer;

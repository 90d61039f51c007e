/** Turns the records of a partition into files, without knowing of a broker. */
package io.github.qlog4j.kafka.rebuild;

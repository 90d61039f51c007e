/** Outliving faults on the threads of qlog4j, and telling the operator of them. */
package io.github.qlog4j.format.fault;

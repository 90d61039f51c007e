/** What all events share, and the means to add events, fields and values of your own. */
package io.github.qlog4j.api.event;

/**
 * The builders that stage an event on the caller's thread. A <em>stage</em> is a reusable builder that holds an event's
 * fields until it is logged, and an <em>entrance</em> is what the stages of one ring share.
 */
package io.github.qlog4j.writer.stage;

/**
 * The agent and its traces. Start at {@link io.github.qlog4j.api.Qlog}.
 *
 * <p>The interfaces of this module are for calling, not for implementing: later releases add methods to them, and
 * constants to its enums.
 */
package io.github.qlog4j.api;

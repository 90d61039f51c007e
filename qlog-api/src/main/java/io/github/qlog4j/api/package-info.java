/**
 * The agent and its traces. Start at {@link io.github.qlog4j.api.Qlog}.
 *
 * <p>The interfaces of this module are for calling, not for implementing: later releases add methods to them, and
 * constants to its enums. Code that was compiled against one release runs on every later one, but at run time all
 * qlog4j jars must have the same version; {@code qlog-bom} sees to that. A writer that meets another API warns and logs
 * nothing.
 */
package io.github.qlog4j.api;

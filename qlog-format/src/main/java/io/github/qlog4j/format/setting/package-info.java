/** Reading the environment as people type it. */
package io.github.qlog4j.format.setting;

package io.github.qlog4j.format.json;

import io.github.qlog4j.api.internal.Registry;
import java.util.List;

/** The custom names and schemas of the JVM that logged the events, which may have ended since. */
public interface RegisteredNames {
    RegisteredNames OF_THIS_JVM = new RegisteredNames() {
        @Override
        public String name(int index) {
            return Registry.name(index);
        }

        @Override
        public List<String> schemaUris() {
            return Registry.schemaUris();
        }
    };

    String name(int index);

    List<String> schemaUris();
}

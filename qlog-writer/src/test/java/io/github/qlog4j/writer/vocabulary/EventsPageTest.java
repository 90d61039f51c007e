package io.github.qlog4j.writer.vocabulary;

import static org.junit.jupiter.api.Assertions.assertEquals;

import io.github.qlog4j.codegen.model.DeclaredEvent;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.writer.option.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class EventsPageTest {
    private static final String HEAD = "| Method | Importance | draft-13 | draft-10 | 0.3 |\n|---|---|---|---|---|\n";

    @Test
    void theTableListsWhatIsDeclared() throws IOException {
        Path page = Outside.root().resolve("docs/events.md");
        String text = Files.readString(page).replace("\r\n", "\n");
        String current = text.substring(0, text.indexOf(HEAD) + HEAD.length())
                + Declared.VOCABULARY.standardEvents().stream()
                        .map(EventsPageTest::row)
                        .collect(Collectors.joining());
        if (Boolean.getBoolean("qlog4j.test.update")) {
            Files.writeString(page, current);
        } else {
            assertEquals(current, text, "docs/events.md is out of date; run the tests with -Dqlog4j.test.update=true");
        }
    }

    private static String row(DeclaredEvent event) {
        return "| `" + event.group() + "()." + event.method() + "` | " + event.importance() + " | "
                + name(event, Schema.DRAFT_13) + " | " + name(event, Schema.DRAFT_10) + " | " + name(event, Schema.V0_3)
                + " |\n";
    }

    private static String name(DeclaredEvent event, Schema draft) {
        DeclaredEvent.Name name = event.nameIn(draft);
        return "`" + name.text() + "`" + (name.custom() ? " (custom)" : "");
    }
}

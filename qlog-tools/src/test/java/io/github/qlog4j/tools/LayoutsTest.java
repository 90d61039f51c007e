package io.github.qlog4j.tools;

import static io.github.qlog4j.tools.Samples.HEADER_03;
import static io.github.qlog4j.tools.Samples.HEADER_13;
import static io.github.qlog4j.tools.Samples.event;
import static io.github.qlog4j.tools.Samples.sequence;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.QlogFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files whose events are not where the drafts put them. */
class LayoutsTest {
    private static final String SECRET = "5ec2e75ec2e75ec2e75ec2e75ec2e700";

    @TempDir
    Path directory;

    private static Run run(String text, Object... arguments) {
        return Run.piped(Samples.bytes(Samples.quoted(text.replace("'KEY'", "'" + SECRET + "'"))), arguments);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'qlog_version':'0.2','events':[[0,'a','b',{'k':'KEY'}]]}",
                "{'qlog_version':'0.3','log':{'items':[{'k':'KEY'}]}}",
                "{'qlog_version':'0.3','blob':'KEY'}",
                "{'qlog_version':'0.3','traces':{'one':{'events':[{'k':'KEY'}]}}}",
                "{'qlog_version':'0.3','traces':[{'records':[{'k':'KEY'}]}]}",
                "{'qlog_version':'0.3','traces':[{'events':{'0':{'k':'KEY'}}}]}",
                "{'qlog_version':'0.3','traces':[{'events':[{'t':1,'k':'KEY'}]}]}",
                "{'qlog_version':'0.3','trace':{'rows':[[0,'a','b',{'k':'KEY'}]]}}",
                "{'qlog_version':'0.3','traces':[{'log':{'0':{'name':'a:b','data':{'k':'KEY'}}}}]}",
                "starting\n{'qlog_version':'0.3','traces':[{'events':[{'k':'KEY'}]}]}"
            })
    void anUnknownLayoutIsAnErrorOfEveryCommand(String text) {
        for (List<Object> command : List.<List<Object>>of(
                List.of("validate", "-"),
                List.of("stats", "-"),
                List.of("cat", "-"),
                List.of("convert", "-", directory.resolve("out.qlog"), "--redact", "strict"),
                List.of("report", "-", "-o", directory.resolve("out.html")))) {
            Run run = run(text, command.toArray());

            assertEquals(1, run.status(), command.toString());
            assertTrue(run.err().contains("a layout that no known qlog version has"), run.err());
        }
        assertEquals(List.of(), QlogFile.list(directory));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'qlog_version':'0.1','fields':['time','category','type','trigger','data'],"
                        + "'events':[[3,'SECURITY','KEY_UPDATE','LOG',{'key':'KEY'}]]}",
                "{'qlog_version':'0.3','older':[[0,'KEY']],'traces':[{'more':{'x':[{'k':'KEY'}]},'events':[{'name':'a:b'}]}]}",
                "{'qlog_version':'0.3','traces':[{'tls':{'master_secret':'KEY'},'key':'KEY','events':[{'name':'a:b'}]}]}",
                "{'qlog_version':'draft-01','traces':[{'events':[[0,'a','b',['KEY'],{'k':'KEY'}]]}]}",
                "{'qlog_version':'0.3','traces':[{'events':[{'time':1,'data':{'new':'KEY'}}]}]}",
                "{'qlog_version':'0.3','traces':[{'events':[{'name':'security:key_updated','new':'KEY'}]}]}",
                "{'qlog_version':'0.3','traces':[{'events':[{'name':'a:b','data':{'all':[{'name':'c:d','data':{'new':'KEY'}}]}}]}]}"
            })
    void redactionCopiesNothingThatWasNotUnderstoodAsAnEvent(String text) throws IOException {
        Path out = directory.resolve("out.sqlog");

        run(text, "convert", "-", out).ok();
        assertTrue(Files.readString(out).contains(SECRET));
        run(text, "convert", "-", out, "--redact", "secrets").ok();

        assertFalse(Files.readString(out).contains(SECRET), Files.readString(out));
        assertEquals(1, QlogFile.read(out).events().size());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "INFO starting\n",
                "[main] INFO starting\n",
                "\u001b[32mINFO\u001b[0m starting\r\n",
                "{'time':'08:00','name':'server','msg':'starting'}\n",
                "{'time':1790000000000,'name':'server','trace':'abc','data':{'port':443}}\n",
                "  _  __\n | |/ /  a banner without a line feed"
            })
    void recordsAreFoundAmongOtherOutput(String other) {
        String record = "\u001e" + event(1, "generic:info", "{'message':'up'}") + "\n";
        String text = other.repeat(500) + sequence(HEADER_03) + record + other + record + other;

        Run run = run(text, "cat", "-");

        assertEquals(2, run.events().size());
        assertTrue(run.err().contains("bytes of other text before the first record"), run.err());
    }

    @Test
    void aHeaderMayHaveCustomListsAndNoEventYet() {
        assertEquals(
                1,
                run(sequence("{'qlog_version':'0.3','trace':{'listeners':[{'port':443}]}}"), "stats", "-", "--json")
                        .ok()
                        .rows()
                        .size());
    }

    @Test
    void ndjsonIsFoundAfterOtherOutputToo() {
        assertEquals(
                3,
                run("starting\n" + sequence(HEADER_03, Samples.packets(3)).replace("\u001e", ""), "cat", "-")
                        .events()
                        .size());
    }

    @Test
    void aNetlogIsNamed() {
        Run run = run(
                "{'constants':{'logEventTypes':{'QUIC_SESSION':1}},\n'events':[\n{'time':'1','type':1},", "stats", "-");

        assertEquals(1, run.status());
        assertTrue(run.err().contains("a Chrome netlog"), run.err());
    }

    @Test
    void validateChecksTheLeastLengthOfAList() {
        Run run = run(
                sequence(
                        HEADER_13,
                        event(
                                1,
                                "quic:packet_sent",
                                "{'header':{'packet_type':'1RTT'},'frames':[{'frame_type':'ack','acked_ranges':[]}]}"),
                        event(1, "quic:marked_for_retransmit", "{'frames':[]}"),
                        event(1, "quic:version_information", "{'client_versions':[]}"),
                        event(1, "quic:packet_sent", "{'header':{'packet_type':'1RTT'},'frames':[]}"),
                        event(1, "quic:alpn_information", "{'client_alpns':[]}")),
                "validate",
                "-");

        assertEquals(
                List.of("data.frames[].acked_ranges", "data.frames", "data.client_versions"),
                Pattern.compile("(\\S+) must have at least one item")
                        .matcher(run.out())
                        .results()
                        .map(found -> found.group(1))
                        .toList());
        assertTrue(run.out().contains("errors: 3,"), run.out());
        assertEquals(
                1, run("{'qlog_version':'0.3','traces':[]}", "validate", "-").status());
        assertEquals(
                1,
                run("{'qlog_version':'0.3','traces':[{'title':'t'}]}", "validate", "-")
                        .status());
    }

    @Test
    void convertWantsItsOutputOnce() {
        Path out = directory.resolve("out.sqlog");

        assertEquals(2, run(sequence(HEADER_03), "convert", "-").status());
        assertEquals(2, run(sequence(HEADER_03), "convert", "-", out, "-o", out).status());
    }
}

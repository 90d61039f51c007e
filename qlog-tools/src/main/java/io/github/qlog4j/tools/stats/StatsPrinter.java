package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.json.Json;
import io.github.qlog4j.tools.json.TerminalEscapes;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The ways to print connections. */
public final class StatsPrinter {
    private static final int MAX_REASON_WIDTH = 40;
    private static final List<Column> ALL = List.of(Column.values());

    /** What fits a wide terminal. */
    private static final List<Column> BRIEF = List.of(
            Column.CONNECTION,
            Column.VANTAGE_POINT,
            Column.DURATION_MS,
            Column.PACKETS_SENT,
            Column.PACKETS_RECEIVED,
            Column.BYTES_SENT,
            Column.BYTES_RECEIVED,
            Column.LOSS_RATE,
            Column.SMOOTHED_RTT_MS,
            Column.DROPPED_EVENTS,
            Column.CAUSE,
            Column.CLOSE_REASON,
            Column.FILE);

    private StatsPrinter() {}

    /** One JSON array, with a connection on each line. */
    public static void json(List<ConnectionFigures> connections, Writer out) throws IOException {
        String separator = "\n";
        out.write('[');
        for (ConnectionFigures connection : connections) {
            out.write(separator + Json.text(Column.row(connection)));
            separator = ",\n";
        }
        out.write("\n]\n");
    }

    public static void csv(List<ConnectionFigures> connections, Writer out) throws IOException {
        out.write(ALL.stream().map(Column::toString).collect(Collectors.joining(",", "", "\n")));
        for (ConnectionFigures connection : connections) {
            out.write(
                    ALL.stream().map(column -> csvCell(column, connection)).collect(Collectors.joining(",", "", "\n")));
        }
    }

    private static String csvCell(Column column, ConnectionFigures connection) {
        if (!column.isText()) {
            BigDecimal number = column.number(connection);
            return number == null ? "" : number.toPlainString();
        }
        String text = TerminalEscapes.shown(column.text(connection));
        // A spreadsheet runs a cell that starts like a formula, also a quoted one.
        String inert = text.matches("(?s)\\s*[=+@-].*") ? "'" + text : text;
        return inert.matches("(?s).*[\",;].*") ? '"' + inert.replace("\"", "\"\"") + '"' : inert;
    }

    /** Aligned columns for people, among them those that they sorted or filtered by. */
    public static void table(List<ConnectionFigures> connections, List<Column> also, Writer out) throws IOException {
        // The two that may hold spaces stay at the end.
        List<Column> columns = ALL.stream()
                .filter(column -> BRIEF.contains(column) || also.contains(column))
                .sorted(Comparator.comparing(column -> column == Column.CLOSE_REASON || column == Column.FILE))
                .toList();
        String[] titles = columns.stream().map(Column::toString).toArray(String[]::new);
        int[] widths = Arrays.stream(titles).mapToInt(String::length).toArray();
        for (ConnectionFigures connection : connections) {
            String[] cells = cells(columns, connection);
            Arrays.setAll(widths, i -> Math.max(widths[i], cells[i].length()));
        }
        out.write(line(columns, widths, titles));
        for (ConnectionFigures connection : connections) {
            out.write(line(columns, widths, cells(columns, connection)));
        }
    }

    private static String[] cells(List<Column> columns, ConnectionFigures connection) {
        return columns.stream().map(column -> cell(column, connection)).toArray(String[]::new);
    }

    private static String cell(Column column, ConnectionFigures connection) {
        BigDecimal number = column.number(connection);
        if (number != null) {
            return column == Column.LOSS_RATE
                    ? number.movePointRight(2).setScale(2, RoundingMode.HALF_UP) + "%"
                    : number.toPlainString();
        }
        String text = TerminalEscapes.shown(column.text(connection));
        if (column == Column.CLOSE_REASON && text.codePointCount(0, text.length()) > MAX_REASON_WIDTH) {
            return text.substring(0, text.offsetByCodePoints(0, MAX_REASON_WIDTH - 3)) + "...";
        }
        return text.isEmpty() ? "-" : text;
    }

    private static String line(List<Column> columns, int[] widths, String[] cells) {
        StringBuilder line = new StringBuilder();
        for (int i = 0; i < cells.length; i++) {
            String padding = " ".repeat(widths[i] - cells[i].length());
            line.append(columns.get(i).isText() ? cells[i] + padding : padding + cells[i])
                    .append("  ");
        }
        return line.toString().stripTrailing() + "\n";
    }
}

package io.github.qlog4j.tools.stats;

import io.github.qlog4j.tools.json.JsonValues;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A filter on one column, such as {@code loss_rate>1%} or {@code close_reason~timeout}. */
public final class Condition implements Predicate<ConnectionFigures> {
    private static final Pattern FORM = Pattern.compile("(?s)\\s*([\\w-]+)\\s*(>=|<=|!=|!~|==|[<>=~])\\s*(.*?)\\s*");

    private final Column column;
    private final String operator;
    private final String text;
    private final BigDecimal number;

    public Condition(String condition) {
        Matcher parts = FORM.matcher(condition);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + condition
                    + "' is not a column, one of > >= < <= = != ~ !~ and a value, such as 'loss_rate>1%'");
        }
        column = Column.named(parts.group(1));
        operator = parts.group(2);
        text = parts.group(3);
        if (column.isText() ? operator.matches("[<>]=?") : operator.contains("~")) {
            throw new IllegalArgumentException(
                    column + " is " + (column.isText() ? "text" : "a number") + " and cannot take " + operator);
        }
        number = column.isText() ? BigDecimal.ZERO : parseNumber(text);
    }

    private static BigDecimal parseNumber(String text) {
        boolean percent = text.endsWith("%");
        BigDecimal number = JsonValues.decimal(percent ? text.substring(0, text.length() - 1) : text);
        if (number == null) {
            throw new IllegalArgumentException("'" + text + "' is not a number such as 250, 0.01 or 1%");
        }
        return percent ? number.movePointLeft(2) : number;
    }

    public Column column() {
        return column;
    }

    @Override
    public boolean test(ConnectionFigures connection) {
        if (column.isText()) {
            String actual = column.text(connection).toLowerCase(Locale.ROOT);
            String wanted = text.toLowerCase(Locale.ROOT);
            return (operator.contains("~") ? actual.contains(wanted) : actual.equals(wanted))
                    != operator.startsWith("!");
        }
        BigDecimal actual = column.number(connection);
        if (actual == null) {
            return false;
        }
        int order = actual.compareTo(number);
        return switch (operator) {
            case ">" -> order > 0;
            case ">=" -> order >= 0;
            case "<" -> order < 0;
            case "<=" -> order <= 0;
            case "!=" -> order != 0;
            default -> order == 0;
        };
    }
}

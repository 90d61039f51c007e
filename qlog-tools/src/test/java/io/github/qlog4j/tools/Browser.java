package io.github.qlog4j.tools;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Await;
import io.github.qlog4j.testing.Outside;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, used as a person would use it. */
final class Browser implements AutoCloseable {
    static final int WIDE = 1400;
    static final int NARROW = 380;

    final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(Outside.command("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync");
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        // With its path given, Selenium downloads no driver.
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(new File(Outside.command("chromedriver")))
                        .build(),
                options);
        setWidth(WIDE);
    }

    void open(Object url) {
        driver.get("about:blank");
        driver.get(url instanceof Path file ? file.toUri().toString() : url.toString());
    }

    void setWidth(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    void click(String selector) {
        WebElement element = find(selector);
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", element);
        element.click();
    }

    /** Replaces what the field has. */
    void type(String selector, CharSequence... text) {
        find(selector).sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE);
        find(selector).sendKeys(text);
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** Presses Tab until the element has the focus. */
    void tabTo(String selector) {
        for (int presses = 0;
                !Boolean.TRUE.equals(run("document.activeElement.matches(arguments[0])", selector));
                presses++) {
            assertTrue(presses < 80, "Tab does not reach " + selector);
            press(Keys.TAB);
        }
    }

    /** Over the first chart, between two shares of its width. */
    void drag(double from, double to) {
        WebElement chart = find(".u-over");
        driver.executeScript("arguments[0].scrollIntoView({block: 'center'})", chart);
        int width = chart.getRect().width;
        new Actions(driver)
                .moveToElement(chart, (int) ((from - 0.5) * width), 0)
                .clickAndHold()
                .moveByOffset((int) ((to - from) * width), 0)
                .release()
                .perform();
    }

    Object run(String expression, Object... arguments) {
        return driver.executeScript("return " + expression, arguments);
    }

    double number(String expression) {
        return ((Number) run(expression)).doubleValue();
    }

    /** The text that a person sees in each match. */
    List<String> texts(String selector) {
        return ((List<?>) run("[...document.querySelectorAll(arguments[0])].map((each) => each.innerText)", selector))
                .stream().map(String::valueOf).toList();
    }

    String text(String selector) {
        return String.join("\n", texts(selector));
    }

    void awaitText(String selector, String part) throws Exception {
        try {
            Await.until(part, () -> text(selector).contains(part));
        } catch (AssertionError e) {
            throw new AssertionError(selector + " lacks '" + part + "' and has '" + text(selector) + "'", e);
        }
    }

    /** Wide tables scroll by themselves, and the page must not. */
    void assertFitsItsWidth() throws Exception {
        Await.until("the page to fit", () -> number("document.documentElement.scrollWidth - innerWidth") <= 0);
    }

    /** No script has failed, the page's policy has refused nothing, and no text has become markup. */
    void assertNothingWentWrong() {
        assertEquals(
                List.of(),
                driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                        .map(Object::toString)
                        .filter(entry -> !entry.contains("status of 400") && !entry.contains("willReadFrequently"))
                        .toList());
        assertEquals(List.of(), texts("#injected, img"));
    }

    @Override
    public void close() {
        driver.quit();
    }
}

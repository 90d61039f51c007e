package io.github.qlog4j.checks;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.github.qlog4j.testing.Child;
import io.github.qlog4j.testing.Outside;
import io.github.qlog4j.testing.QlogFile;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** Installs the committed project from a clone into the local Maven repository, and uses it as a stranger would. */
@EnabledIfSystemProperty(
        named = "qlog4j.test.install",
        matches = "true",
        disabledReason = "needs -Dqlog4j.test.install=true")
class InstallationTest {
    private static final String VERSION = System.getProperty("qlog4j.test.version");

    @TempDir
    static Path directory;

    private static Checkout installed;

    @BeforeAll
    @Timeout(value = 10, unit = TimeUnit.MINUTES)
    static void install() {
        installed = install("first");
    }

    @Test
    void aSecondBuildGivesTheSameJarsWithSourcesAndJavadoc() throws IOException {
        Checkout again = install("second");

        List<String> jars = new ArrayList<>(List.of(jar("qlog-tools", "-cli"), jar("qlog-javaagent", "")));
        Published.MODULES.forEach(
                module -> List.of("", "-sources", "-javadoc").forEach(kind -> jars.add(jar(module, kind))));
        for (String jar : jars) {
            assertArrayEquals(
                    Files.readAllBytes(installed.directory().resolve(jar)),
                    Files.readAllBytes(again.directory().resolve(jar)),
                    jar);
        }
    }

    @Test
    void theReadmeExampleRunsOnBothPathsAndBothJdks() throws IOException {
        Path project = newProject();
        new Checkout(project).maven("compiler:compile", "dependency:build-classpath", "-Dmdep.outputFile=path.txt");
        String path =
                project.resolve("target/classes") + File.pathSeparator + Files.readString(project.resolve("path.txt"));

        List.of("kafka", "netty", "picocli", "jspecify", "codegen")
                .forEach(unwanted -> assertFalse(path.contains(unwanted), path));
        for (Path jdk : List.of(Path.of(System.getProperty("java.home")), Outside.newerJdk())) {
            for (String suffix : List.of("zst", "br")) {
                runExample(jdk, suffix, "-cp", path, "example.Example");
                runExample(jdk, suffix, "-p", path, "-m", "example/example.Example");
            }
        }
    }

    private static void runExample(Path jdk, String suffix, String... arguments) throws IOException {
        Path qlogs = Files.createTempDirectory(directory, "qlogs");
        String java = jdk.resolve("bin/java").toString();
        Child.Result run = Child.of(List.of(arguments))
                .through(java)
                .env("QLOGDIR", qlogs)
                .env("QLOG_COMPRESSION", suffix)
                .run();

        assertEquals(0, run.status(), run.output());
        Path file = QlogFile.list(qlogs).get(0);
        assertTrue(file.toString().endsWith("_server.sqlog." + suffix), file + "\n" + run.output());
        assertEquals(3, QlogFile.only(qlogs).events().size());
        String command =
                installed.directory().resolve(jar("qlog-tools", "-cli")).toString();
        Child.Result cat =
                Child.of(List.of(java, "-jar", command, "cat", file.toString())).run();
        assertEquals(3, cat.output().lines().count(), cat.output());
    }

    private static Path newProject() throws IOException {
        Path readme = Outside.root().resolve("README.md");
        Path project = directory.resolve("project");
        Path sources = Files.createDirectories(project.resolve("src/main/java/example"));
        Files.writeString(
                sources.resolve("Example.java"),
                Manual.source("example", Manual.blocks(readme, "java").get(0)));
        Files.writeString(
                sources.resolveSibling("module-info.java"), "module example { requires io.github.qlog4j.api; }");
        Files.writeString(project.resolve("pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>example</groupId><artifactId>example</artifactId><version>1</version>
                  <properties><maven.compiler.release>17</maven.compiler.release></properties>
                  %s
                  <dependencies>
                    %s
                    <dependency><groupId>io.github.qlog4j</groupId><artifactId>qlog-api</artifactId></dependency>
                  </dependencies>
                  <build><plugins>
                    <plugin><artifactId>maven-compiler-plugin</artifactId><version>3.16.0</version></plugin>
                    <plugin><artifactId>maven-dependency-plugin</artifactId><version>3.11.0</version></plugin>
                  </plugins></build>
                </project>
                """.formatted(
                        Manual.blocks(Outside.root().resolve("docs/instrumenting.md"), "xml")
                                .get(0),
                        Manual.blocks(readme, "xml").get(0)));
        return project;
    }

    private static Checkout install(String name) {
        Checkout checkout = Checkout.cloneAt("HEAD", directory.resolve(name));
        checkout.maven("install", "-DskipTests");
        return checkout;
    }

    private static String jar(String module, String classifier) {
        return Outside.root().relativize(Published.directoryOf(Outside.root(), module)) + "/target/" + module + "-"
                + VERSION + classifier + ".jar";
    }
}

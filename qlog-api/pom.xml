<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.qlog4j</groupId>
    <artifactId>qlog-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>qlog-api</artifactId>
  <description>What a QUIC stack compiles against: traces, events and the no-op</description>

  <dependencies>
    <!-- Only so that the generator is built first. -->
    <dependency>
      <groupId>io.github.qlog4j</groupId>
      <artifactId>qlog-codegen</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <annotationProcessorPaths combine.children="append">
                <path>
                  <groupId>io.github.qlog4j</groupId>
                  <artifactId>qlog-codegen</artifactId>
                  <version>${project.version}</version>
                </path>
              </annotationProcessorPaths>
              <annotationProcessors>
                <processor>io.github.qlog4j.codegen.api.ApiProcessor</processor>
              </annotationProcessors>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

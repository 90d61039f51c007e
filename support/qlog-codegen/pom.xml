<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.qlog4j</groupId>
    <artifactId>qlog-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>qlog-codegen</artifactId>
  <description>Annotation processors that turn the event declarations into code; used only by the build</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
    <schema.model>${project.build.directory}/generated-sources/schema-model</schema.model>
  </properties>

  <build>
    <plugins>
      <plugin>
        <!-- qlog-format is compiled with these processors, so they take its model of the schemas as source. -->
        <artifactId>maven-resources-plugin</artifactId>
        <executions>
          <execution>
            <id>schema-model</id>
            <goals>
              <goal>copy-resources</goal>
            </goals>
            <phase>generate-sources</phase>
            <configuration>
              <outputDirectory>${schema.model}</outputDirectory>
              <resources>
                <resource>
                  <directory>../../qlog-format/src/main/java</directory>
                  <includes>
                    <include>io/github/qlog4j/format/schema/*.java</include>
                    <include>io/github/qlog4j/writer/option/Schema.java</include>
                  </includes>
                  <excludes>
                    <exclude>**/package-info.java</exclude>
                  </excludes>
                </resource>
              </resources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.build.sourceDirectory}</root>
                <root>${schema.model}</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

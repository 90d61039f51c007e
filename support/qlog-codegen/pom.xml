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
  </properties>
</project>

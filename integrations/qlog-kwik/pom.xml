<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.qlog4j</groupId>
    <artifactId>qlog-parent</artifactId>
    <version>0.2.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>qlog-kwik</artifactId>
  <description>Logs the connections of a Kwik server or client</description>

  <properties>
    <!-- With assertions on, Kwik 0.10.8 aborts about one connection in a hundred on a busy machine. -->
    <enableAssertions>false</enableAssertions>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.qlog4j</groupId>
      <artifactId>qlog-api</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.qlog4j</groupId>
      <artifactId>qlog-writer</artifactId>
      <version>${project.version}</version>
      <scope>runtime</scope>
    </dependency>
    <!-- Kwik is LGPL, and the application brings its own. -->
    <dependency>
      <groupId>tech.kwik</groupId>
      <artifactId>kwik</artifactId>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>io.github.qlog4j</groupId>
      <artifactId>qlog-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>tech.kwik</groupId>
      <artifactId>flupke</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>

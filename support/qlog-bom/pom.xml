<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <!-- It has no parent, whose versions of other libraries would reach every project that imports it. -->
  <groupId>io.github.qlog4j</groupId>
  <artifactId>qlog-bom</artifactId>
  <version>0.2.0</version>
  <packaging>pom</packaging>
  <description>The versions of the qlog4j modules</description>

  <dependencyManagement>
    <dependencies>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-api</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-format</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-writer</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-wire</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-kwik</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-netty</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-kafka</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-tools</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-javaagent</artifactId>
        <version>${project.version}</version>
      </dependency>
      <dependency>
        <groupId>io.github.qlog4j</groupId>
        <artifactId>qlog-micrometer</artifactId>
        <version>${project.version}</version>
      </dependency>
    </dependencies>
  </dependencyManagement>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-clean-plugin</artifactId>
        <version>3.5.0</version>
      </plugin>
      <plugin>
        <artifactId>maven-install-plugin</artifactId>
        <version>3.2.0</version>
      </plugin>
      <plugin>
        <!-- So that "mvn spotless:apply" works from the root. -->
        <groupId>com.diffplug.spotless</groupId>
        <artifactId>spotless-maven-plugin</artifactId>
        <version>3.11.0</version>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.qlog4j</groupId>
    <artifactId>qlog-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qlog-bench</artifactId>
  <description>Benchmarks, the load generator and the demo; not published</description>

  <properties>
    <maven.install.skip>true</maven.install.skip>
  </properties>

  <dependencies>
    <dependency>
      <groupId>io.github.qlog4j</groupId>
      <artifactId>qlog-writer</artifactId>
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
      <groupId>info.picocli</groupId>
      <artifactId>picocli</artifactId>
    </dependency>
    <dependency>
      <groupId>tech.kwik</groupId>
      <artifactId>kwik</artifactId>
    </dependency>
    <dependency>
      <groupId>tech.kwik</groupId>
      <artifactId>flupke</artifactId>
    </dependency>
    <dependency>
      <groupId>io.netty</groupId>
      <artifactId>netty-codec-http3</artifactId>
      <version>${netty.version}</version>
    </dependency>
    <dependency>
      <groupId>io.github.qlog4j</groupId>
      <artifactId>qlog-testing</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>

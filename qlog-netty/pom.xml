<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>io.github.qlog4j</groupId>
    <artifactId>qlog-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>qlog-netty</artifactId>
  <description>Logs the QUIC and HTTP/3 connections of Netty</description>

  <dependencies>
    <dependency>
      <groupId>io.github.qlog4j</groupId>
      <artifactId>qlog-api</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>

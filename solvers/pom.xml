<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>relot</groupId>
    <artifactId>relot</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>solvers</artifactId>

  <properties>
    <tests.compiler>-XX:FreqInlineSize=70 -XX:InlineSmallCode=1000</tests.compiler>
  </properties>

  <dependencies>
    <!-- The solvers use only the model. Their library's users also get the reader of problem files. -->
    <dependency>
      <groupId>relot</groupId>
      <artifactId>problems</artifactId>
    </dependency>
    <dependency>
      <groupId>com.google.ortools</groupId>
      <artifactId>ortools-java</artifactId>
      <version>9.15.6755</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-numbers-arrays</artifactId>
      <version>1.3</version>
    </dependency>
  </dependencies>
</project>

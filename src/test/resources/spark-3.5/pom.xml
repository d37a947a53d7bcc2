<?xml version="1.0" encoding="UTF-8"?>
<!-- Resolves the oldest Spark that Loupe supports, for the tests to submit the jar to. -->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>io.loupe</groupId>
  <artifactId>spark-3.5</artifactId>
  <version>1</version>
  <dependencies>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-mllib_2.12</artifactId>
      <version>3.5.10</version>
    </dependency>
    <!-- Spark's own version: Maven would pick an older one, which finds no logger. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-api</artifactId>
      <version>2.0.7</version>
    </dependency>
  </dependencies>
  <build>
    <defaultGoal>org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath</defaultGoal>
  </build>
</project>

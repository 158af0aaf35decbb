<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.springframework.boot</groupId>
    <artifactId>spring-boot-starter-parent</artifactId>
    <version>4.2.0</version>
    <relativePath/>
  </parent>

  <groupId>com.example</groupId>
  <artifactId>spring-boot</artifactId>
  <version>1.0</version>
  <description>
    mvn package
    java -jar target/spring-boot-1.0.jar
    curl --json @request.json localhost:8080/plans
    curl --json @request.json localhost:8080/reports
  </description>

  <properties>
    <modeler.version>0.1.0-SNAPSHOT</modeler.version>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.modeler</groupId>
      <artifactId>modeler-core</artifactId>
      <version>${modeler.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.springframework.boot</groupId>
        <artifactId>spring-boot-maven-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.modeler</groupId>
    <artifactId>modeler</artifactId>
    <version>@project.version@</version>
    <relativePath/>
  </parent>

  <artifactId>checks</artifactId>
  <description>Lints the projects beside it and runs their jars, which keeps them short enough to copy.</description>

  <properties>
    <!-- modeler-examples checks the format of the originals. -->
    <spotless.check.skip>true</spotless.check.skip>
    <!-- These two complain of Spark's jars, not of our sources. -->
    <javac.lint>all,-path,-classfile</javac.lint>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.modeler</groupId>
      <artifactId>modeler-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.springframework.boot</groupId>
      <artifactId>spring-boot-starter-webmvc</artifactId>
      <version>4.2.0</version>
      <exclusions>
        <exclusion>
          <!-- It clashes with Spark's logging. -->
          <groupId>org.springframework.boot</groupId>
          <artifactId>spring-boot-starter-logging</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>org.apache.spark</groupId>
      <artifactId>spark-core_2.13</artifactId>
      <version>4.3.0</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <proc>none</proc>
        </configuration>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/../class-path/src/main/java</root>
                <root>${project.basedir}/../module-path/src/main/java/com</root>
                <root>${project.basedir}/../shaded/src/main/java</root>
                <root>${project.basedir}/../spring-boot/src/main/java</root>
                <root>${project.basedir}/../spark/src/main/java</root>
              </compileSourceRoots>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- For Spark's Kryo. -->
          <argLine>--add-opens=java.base/java.nio=ALL-UNNAMED --add-opens=java.base/java.util=ALL-UNNAMED --add-opens=java.base/java.lang.invoke=ALL-UNNAMED -XX:TieredStopAtLevel=1</argLine>
          <environmentVariables>
            <!-- The processes that the tests start inherit these. -->
            <SPARK_LOCAL_IP>127.0.0.1</SPARK_LOCAL_IP>
            <SPARK_LOCAL_HOSTNAME>localhost</SPARK_LOCAL_HOSTNAME>
          </environmentVariables>
          <systemPropertyVariables>
            <outputTimestamp>${project.build.outputTimestamp}</outputTimestamp>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>

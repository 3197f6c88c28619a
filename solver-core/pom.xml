<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mslcp</groupId>
    <artifactId>mslcp-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>solver-core</artifactId>
  <description>The API, the Jordan algebras and the interior-point methods</description>

  <dependencies>
    <dependency>
      <groupId>org.mslcp</groupId>
      <artifactId>solver-native</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <!-- Other backends run the contract tests. Their builds need this jar even when tests are skipped. -->
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <id>contract-tests</id>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <skip>false</skip>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>

<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>org.mslcp</groupId>
    <artifactId>mslcp-parent</artifactId>
    <version>0.1.0-SNAPSHOT</version>
  </parent>

  <artifactId>solver-nd4j</artifactId>
  <description>The tensor backend on ND4J, and INDArrays in and out</description>

  <properties>
    <nd4j.version>1.0.0-M2.1</nd4j.version>
    <nd4j.artifact>nd4j-native</nd4j.artifact>
  </properties>

  <dependencies>
    <dependency>
      <groupId>org.mslcp</groupId>
      <artifactId>solver-core</artifactId>
    </dependency>
    <!-- ND4J names an older JavaCPP and OpenBLAS. It runs on those of solver-native. -->
    <dependency>
      <groupId>org.nd4j</groupId>
      <artifactId>${nd4j.artifact}</artifactId>
      <version>${nd4j.version}</version>
      <exclusions>
        <exclusion>
          <groupId>org.bytedeco</groupId>
          <artifactId>javacpp</artifactId>
        </exclusion>
        <exclusion>
          <groupId>org.bytedeco</groupId>
          <artifactId>openblas</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Silences ND4J in the command and the tests. Programs that embed us choose their own logger. -->
    <dependency>
      <groupId>org.slf4j</groupId>
      <artifactId>slf4j-nop</artifactId>
      <version>2.0.17</version>
      <scope>runtime</scope>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.mslcp</groupId>
      <artifactId>solver-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <!-- ND4J's own poms add the binaries of this platform alone. -->
    <profile>
      <id>cuda</id>
      <properties>
        <nd4j.artifact>nd4j-cuda-11.6</nd4j.artifact>
      </properties>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-surefire-plugin</artifactId>
            <configuration>
              <systemPropertyVariables>
                <dtype>double</dtype>
              </systemPropertyVariables>
            </configuration>
          </plugin>
        </plugins>
      </build>
    </profile>
    <!-- Gathers in the named folder what the launcher adds to the command's class path. -->
    <profile>
      <id>launcher-lib</id>
      <activation>
        <property>
          <name>launcher.lib</name>
        </property>
      </activation>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-jar-plugin</artifactId>
            <configuration>
              <outputDirectory>${project.build.directory}/${launcher.lib}</outputDirectory>
            </configuration>
          </plugin>
          <plugin>
            <artifactId>maven-dependency-plugin</artifactId>
            <executions>
              <execution>
                <phase>package</phase>
                <goals>
                  <goal>copy-dependencies</goal>
                </goals>
                <configuration>
                  <outputDirectory>${project.build.directory}/${launcher.lib}</outputDirectory>
                  <includeScope>runtime</includeScope>
                  <excludeArtifactIds>solver-core,solver-native,javacpp,openblas,jspecify</excludeArtifactIds>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>

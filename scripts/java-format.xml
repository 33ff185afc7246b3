<!-- Only names the Java formatter, for scripts/check-others.js. -->
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>shebang-run</groupId>
  <artifactId>java-format</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>com.palantir.javaformat</groupId>
      <artifactId>palantir-java-format</artifactId>
      <version>2.103.0</version>
    </dependency>
  </dependencies>
</project>

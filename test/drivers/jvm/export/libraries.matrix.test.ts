// Real libraries, each of which breaks when its jar is merged with others.
import { expect, test } from 'vitest';
import { mavenSandbox } from '../../../support/maven.ts';

const LIBRARIES = {
  "Log4j's plugins": {
    dependencies: ['log4j-core', 'log4j-layout-template-json'].map((name) => `org.apache.logging.log4j:${name}:2.24.3`),
    files: {
      'log4j2.xml': `<Configuration><Appenders><Console name="out">
<JsonTemplateLayout eventTemplate='{"said":{"$resolver":"message","stringified":true}}'/></Console></Appenders>
<Loggers><Root level="info"><AppenderRef ref="out"/></Root></Loggers></Configuration>`,
    },
    code: 'org.apache.logging.log4j.LogManager.getLogger("a").info("hello");',
    prints: '{"said":"hello"}\n',
  },
  "Spring Boot's factories": {
    dependencies: ['org.springframework.boot:spring-boot-autoconfigure:3.3.5'],
    files: { 'application.properties': 'word=found\nspring.main.banner-mode=off\nlogging.level.root=off\n' },
    code: 'System.out.println(org.springframework.boot.SpringApplication.run(Main.class).getEnvironment().getProperty("word"));',
    prints: 'found\n',
  },
  "Typesafe Config's order, and a package's version": {
    dependencies: ['com.typesafe:config:1.4.3', 'com.typesafe:ssl-config-core_2.13:0.6.1'],
    files: { 'reference.conf': 'ssl-config.protocol = mine' },
    code: `var config = com.typesafe.config.ConfigFactory.load().getConfig("ssl-config");
System.out.println(config.getString("protocol") + " " + config.getBoolean("default") + " " + Class.forName("com.typesafe.sslconfig.util.NoopLogger").getPackage().getImplementationVersion());`,
    prints: 'mine false 0.6.1\n',
  },
  "Bouncy Castle's signature": {
    dependencies: ['org.bouncycastle:bcprov-jdk18on:1.78.1'],
    code: 'System.out.println(org.bouncycastle.util.Strings.class.getSigners() != null);',
    prints: 'true\n',
  },
  "SQLite's driver, with its native code": {
    dependencies: ['org.xerial:sqlite-jdbc:3.47.0.0'],
    code: 'System.out.println(java.sql.DriverManager.getConnection("jdbc:sqlite:").createStatement().executeQuery("select 6 * 7").getInt(1));',
    prints: '42\n',
  },
};

test.for(Object.entries(LIBRARIES))('an export keeps %s', async ([, library], context) => {
  const { dependencies, files = {}, code, prints } = library;
  const box = mavenSandbox(context);
  for (const [name, text] of Object.entries(files)) box.write(`script/${name}`, text);
  const lines = [
    `//DEPS ${dependencies.join(' ')}`,
    ...Object.keys(files).map((name) => `//FILES ${name}`),
    `public class Main { public static void main(String[] args) throws Exception {\n${code} } }`,
  ];
  const script = box.script('script/s', 'java', lines.join('\n'));
  // The export comes first: a run that compiles would spend seconds on a class data archive.
  expect((await box.run(['shebang-run', 'export', script, '-o', 'out.jar'])).status).toBe(0);
  const env = { XDG_CACHE_HOME: box.path('unpacked') };
  for (const command of [[script], [`${box.env.JAVA_HOME}/bin/java`, '-jar', 'out.jar']])
    expect(await box.run(command, { env })).toMatchObject({ status: 0, stdout: prints });
});

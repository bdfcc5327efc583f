<configuration>
  <appender name="err" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder><pattern>%level %logger: %msg%n</pattern></encoder>
  </appender>
  <!-- A broker that restarts logs a refused registration, and then tries again. -->
  <logger name="kafka.server.ControllerApis" level="OFF"/>
  <root level="ERROR"><appender-ref ref="err"/></root>
</configuration>

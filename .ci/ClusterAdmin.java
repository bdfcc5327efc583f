import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AccessControlEntry;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.acl.AclPermissionType;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.resource.PatternType;
import org.apache.kafka.common.resource.ResourcePattern;
import org.apache.kafka.common.resource.ResourceType;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import popreg.kafka.embedded.EmbeddedRegistry;

/**
 * The administrator of cluster.py's cluster. It runs a schema registry and prints its address, and
 * then answers each line of its input with one line.
 */
public final class ClusterAdmin {

  /** Like a managed cluster, it lets a client choose only a topic's clean-up and retention. */
  public static final class ManagedPolicy implements CreateTopicPolicy {
    @Override
    public void validate(RequestMetadata request) {
      for (String name : request.configs().keySet()) {
        if (!request.topic().startsWith("__") && !name.matches("cleanup.policy|retention\\..*")) {
          throw new PolicyViolationException(name + " is not allowed");
        }
      }
    }

    @Override
    public void configure(Map<String, ?> config) {}

    @Override
    public void close() {}
  }

  public static void main(String[] arguments) throws Exception {
    try (EmbeddedRegistry registry = new EmbeddedRegistry(Path.of(arguments[1]));
        Admin admin = Admin.create(Map.of("bootstrap.servers", arguments[0]))) {
      System.out.println(registry.url());
      BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
      for (String line = in.readLine(); line != null; line = in.readLine()) {
        System.out.println(answer(admin, line.split(" ")));
      }
    }
  }

  private static Object answer(Admin admin, String[] words) throws Exception {
    return switch (words[0]) {
      case "brokers" -> admin.describeCluster().nodes().get().size();
      case "replicas" ->
          admin.describeTopics(List.of(words[1])).allTopicNames().get().get(words[1])
              .partitions().get(0).replicas().size();
      case "set" -> {
        ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, words[1]);
        AlterConfigOp change = new AlterConfigOp(new ConfigEntry(words[2], words[3]), AlterConfigOp.OpType.SET);
        yield admin.incrementalAlterConfigs(Map.of(topic, List.of(change))).all().get();
      }
      case "delete-before" -> {
        RecordsToDelete records = RecordsToDelete.beforeOffset(Long.parseLong(words[2]));
        yield admin.deleteRecords(Map.of(new TopicPartition(words[1], 0), records)).all().get();
      }
      case "hide-settings" -> {
        ResourcePattern topics = new ResourcePattern(ResourceType.TOPIC, words[1], PatternType.PREFIXED);
        yield admin.createAcls(List.of(
                rule(topics, AclOperation.ALL, AclPermissionType.ALLOW),
                rule(topics, AclOperation.DESCRIBE_CONFIGS, AclPermissionType.DENY))).all().get();
      }
      default -> throw new IllegalArgumentException(words[0]);
    };
  }

  private static AclBinding rule(ResourcePattern topics, AclOperation operation, AclPermissionType type) {
    return new AclBinding(topics, new AccessControlEntry("User:ANONYMOUS", "*", operation, type));
  }
}

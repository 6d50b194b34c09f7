package dev.weir.cli.process;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.cli.Run;
import org.apache.spark.SparkConf;
import org.junit.jupiter.api.Test;

class CommandSessionTest {
  @Test
  void theUsersSettingsBeatTheDefaults() {
    SparkConf conf = new SparkConf(false).set("spark.locality.wait", "5s").setAppName("mine");
    CommandSession.withDefaults(conf, "weir route", "local[2]");
    assertThat(conf.get("spark.locality.wait")).isEqualTo("5s");
    assertThat(conf.get("spark.app.name")).isEqualTo("mine");
    assertThat(conf.get("spark.memory.fraction")).isEqualTo("0.3");
  }

  @Test
  void sparkConnectIsRefusedByName() {
    Run run = Run.weir("verify anywhere --master sc://localhost");

    assertThat(run.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(run.err()).contains("Spark Connect is not supported");
  }

  @Test
  void onlyALocalMasterIsKeptToLoopback() {
    SparkConf local = CommandSession.withDefaults(new SparkConf(false), "weir", "local[2]");
    SparkConf yarn = CommandSession.withDefaults(new SparkConf(false), "weir", "yarn");
    assertThat(local.get("spark.driver.bindAddress")).isEqualTo("127.0.0.1");
    assertThat(yarn.contains("spark.driver.bindAddress")).isFalse();
  }

  @Test
  void theExecutorsOfALocalClusterGetTheirWorkersMemory() {
    SparkConf conf =
        CommandSession.withDefaults(new SparkConf(false), "weir", "local-cluster[2,1,7168]");
    assertThat(conf.get("spark.executor.memory")).isEqualTo("7168m");
  }
}

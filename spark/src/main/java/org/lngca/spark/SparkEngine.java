package org.lngca.spark;

import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.lngca.batch.internal.BatchFolder;
import org.lngca.batch.internal.Engine;
import org.lngca.batch.internal.Instructions;
import org.lngca.batch.internal.Item;
import org.lngca.batch.internal.Job;
import org.lngca.batch.internal.Plan;
import org.lngca.batch.internal.Scoreboard;
import org.lngca.batch.internal.Store;
import scala.collection.Iterator;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction1;
import scala.runtime.AbstractFunction2;
import scala.runtime.BoxedUnit;

/**
 * Does a batch as two Spark jobs: a task for each input, then one for each analysis.
 *
 * <p>A task only writes a draft under its attempt's number. Spark hands the driver one answer for
 * each task, however often it was retried or duplicated, and the driver alone puts that attempt's
 * draft in place. It does so as the answers come, so that a driver that dies loses little.
 */
final class SparkEngine implements Engine {
  /** A rename on an object store is a copy, which one thread could not keep up with. */
  private static final int COMMITTERS = 8;

  private final JavaSparkContext spark;
  private final Store store;
  private final Broadcast<SerializableConfiguration> hadoop;

  SparkEngine(JavaSparkContext spark, Store store) {
    this.spark = spark;
    this.store = store;
    hadoop = spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration()));
  }

  private Tasks tasks(Instructions instructions) {
    int attempts = spark.isLocal() ? 1 : spark.getConf().getInt("spark.task.maxFailures", 4);
    return new Tasks(instructions, hadoop, attempts);
  }

  @Override
  public Store store() {
    return store;
  }

  @Override
  public void plan(Instructions instructions, List<Item> items, Consumer<Plan> planned)
      throws IOException {
    distribute("check inputs", items, Item.class, tasks(instructions)::plan, Plan.class, planned);
  }

  @Override
  public void run(
      Instructions instructions, List<Job> jobs, BatchFolder folder, Scoreboard scoreboard)
      throws IOException {
    Tasks shipped = tasks(instructions);
    String drafts = folder.draft();
    distribute(
        "analyse",
        jobs,
        Job.class,
        job -> shipped.analyse(job, drafts),
        Tasks.Answer.class,
        answer -> answer.tell(scoreboard));
  }

  private <T extends Serializable, A extends Serializable> void distribute(
      String name,
      List<T> work,
      Class<T> question,
      Function<T, A> task,
      Class<A> answer,
      Consumer<A> taker)
      throws IOException {
    ExecutorService committers = Executors.newFixedThreadPool(COMMITTERS);
    ConcurrentLinkedQueue<CompletableFuture<?>> taken = new ConcurrentLinkedQueue<>();
    spark.setJobDescription(name);
    try {
      spark
          .sc()
          .runJob(
              spark
                  .parallelize(work.stream().map(Parcels::pack).toList(), work.size())
                  .map(parcel -> Parcels.pack(task.call(Parcels.unpack(parcel, question))))
                  .rdd(),
              new OnlyElement<byte[]>(),
              new AbstractFunction2<Object, byte[], BoxedUnit>() {
                // This is called on the scheduler's own thread, which must not wait.
                @Override
                public BoxedUnit apply(Object partition, byte[] parcel) {
                  taken.add(
                      CompletableFuture.runAsync(
                          () -> taker.accept(Parcels.unpack(parcel, answer)), committers));
                  return BoxedUnit.UNIT;
                }
              },
              ClassTag.<byte[]>apply(Object.class));
    } catch (Exception aborted) {
      // Scala does not declare its SparkException, whose message goes on with a stack trace.
      throw new IOException(
          "Spark gave up: " + String.valueOf(aborted.getMessage()).lines().findFirst().orElse(""),
          aborted);
    } finally {
      committers.shutdown();
      taken.forEach(CompletableFuture::join);
    }
  }

  private static final class OnlyElement<A> extends AbstractFunction1<Iterator<A>, A>
      implements Serializable {
    private static final long serialVersionUID = 1;

    @Override
    public A apply(Iterator<A> partition) {
      return partition.next();
    }
  }
}

package io.sysrel.cli.bridge;

import io.sysrel.cli.display.IdleWorkers;
import io.sysrel.cli.folder.RunFolder;
import io.sysrel.cli.remote.Brokers;
import io.sysrel.cli.remote.ForegroundWorker;
import io.sysrel.cli.remote.Server;
import io.sysrel.protocol.problem.Problem;
import io.sysrel.protocol.result.StudyRecord;
import io.sysrel.protocol.result.StudySummary;
import io.sysrel.worker.model.run.Functions;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Does for Python what the commands that talk to a pipeline do. */
record RemoteTasks(Channel channel, Functions functions) {
    @Nullable
    Object perform(Request.Remote task) throws IOException, InterruptedException {
        Server server = task.server().connect();
        if (task instanceof Request.Submit submit) {
            return submit(server, submit);
        }
        if (task instanceof Request.Status status) {
            return StudyView.onServer(server.record(status.id()), server.study(status.id()));
        }
        if (task instanceof Request.Watch watch) {
            return watch(server, watch);
        }
        if (task instanceof Request.Cancel cancel) {
            var unused = server.cancel(cancel.id());
        } else if (task instanceof Request.Delete delete) {
            server.delete(delete.id());
        } else {
            serve(server, (Request.Serve) task);
        }
        return null;
    }

    private String submit(Server server, Request.Submit submit) throws InterruptedException {
        Problem problem = submit.problem().read();
        UnreadInputs.note(problem).ifPresent(channel.err()::println);
        String id = server.submit(problem.forSubmission(), submit.key()).id();
        IdleWorkers.note(problem, server.slots(problem), "").ifPresent(channel.err()::println);
        return id;
    }

    private StudyView watch(Server server, Request.Watch watch) throws IOException, InterruptedException {
        StudySummary study = server.study(watch.id());
        RunFolder folder = watch.destination().create(study.result().name());
        var unused = server.watch(watch.id(), channel.display(), channel.err());
        StudyRecord record = server.record(watch.id());
        folder.writeFetched(record);
        return StudyView.fetched(record, study, folder);
    }

    private void serve(Server server, Request.Serve serve) throws InterruptedException {
        Problem problem = serve.problem().read();
        String bootstrap = serve.bootstrap() != null
                ? serve.bootstrap()
                : server.localBroker().orElse(Brokers.DEFAULT_BOOTSTRAP);
        channel.send(new Reply.Started(null, serve.workers()));
        Path kafkaConfig = serve.kafkaConfig() == null ? null : Path.of(serve.kafkaConfig());
        new ForegroundWorker(
                        new Brokers(bootstrap, kafkaConfig, serve.topicPrefix()),
                        Path.of(serve.problem().directory(), "runs", "worker"))
                .serve(problem, functions, serve.workers(), channel.err(), () -> channel.send(new Reply.Serving()));
    }
}

package io.sysrel.worker.model.command;

import io.sysrel.protocol.model.CommandModel;
import io.sysrel.worker.model.run.Outage;
import io.sysrel.worker.model.run.RunFailure;

/** What a program's exit status means once it is known to be a bad one. */
final class ExitStatuses {
    private ExitStatuses() {}

    /**
     * The failed run.
     *
     * @throws Outage if the status says that a program could not be started
     */
    static RunFailure failure(CommandModel model, int status, String remark) throws Outage {
        String ending = model.command().get(0) + " ended with exit status " + status;
        if (Outage.NOT_STARTED.contains(status)) {
            throw new Outage(ending + ", which means that a program could not be started");
        }
        return new RunFailure(ending + remark);
    }
}

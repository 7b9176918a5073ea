package io.sysrel.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.sysrel.system.fixture.Api;
import io.sysrel.system.fixture.Pipeline;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Isolated;

/** The list of studies, to which no other test may add meanwhile. */
@Isolated
class PagingIT {
    private final Pipeline pipeline = Pipeline.shared();
    private final Api api = pipeline.api();

    private static List<String> ids(String list) {
        return Api.json(list)
                .valueStream()
                .map(study -> study.get("id").asText())
                .toList();
    }

    private String finished() {
        String id = api.submit(StudiesIT.DIRECT);
        api.awaitResult(id);
        return id;
    }

    @Test
    void pagesFollowOneAnotherEvenPastADeletedStudyAndTheWholeListStays() {
        List<String> newest = new ArrayList<>();
        for (int k = 0; k < 3; k++) {
            newest.add(0, finished());
        }
        HttpResponse<String> first = api.get(Api.STUDIES + "?limit=2");
        assertThat(ids(first.body())).isEqualTo(newest.subList(0, 2));
        assertThat(api.delete(Api.STUDIES + "/" + newest.get(1)).statusCode()).isEqualTo(204);
        String next = first.headers().firstValue("Link").orElseThrow().replaceAll("<(.*)>; rel=\"next\"", "$1");
        assertThat(ids(api.get(Api.STUDIES + next).body())).startsWith(newest.get(2));

        HttpResponse<String> all = api.get(Api.STUDIES);
        assertThat(ids(all.body())).startsWith(newest.get(0), newest.get(2));
        assertThat(all.headers().firstValue("Link")).isEmpty();
        assertThat(ids(pipeline.client("status", "--limit", 1, "--json")
                        .exitsWith(0)
                        .out()))
                .containsExactly(newest.get(0));
        for (String bad : List.of("limit=0", "limit=1001", "limit=many", "after=yesterday")) {
            HttpResponse<String> refusal = api.get(Api.STUDIES + "?" + bad);
            assertThat(refusal.statusCode()).as(bad).isEqualTo(400);
            assertThat(refusal.body()).contains(bad.split("=", -1));
        }
    }
}

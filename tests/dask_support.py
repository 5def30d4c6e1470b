"""A Dask cluster on loopback."""

import distributed


def local_cluster(**settings):
    return distributed.LocalCluster(
        host="127.0.0.1",
        dashboard_address=None,
        # Without a dashboard the scheduler still serves its health over HTTP.
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        threads_per_worker=1,
        **settings,
    )

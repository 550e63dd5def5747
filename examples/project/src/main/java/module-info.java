module planning {
    requires dev.whittle.api;

    exports planning to
            dev.whittle.api;

    provides dev.whittle.api.Propagator with
            planning.OnCluster.Before;
}

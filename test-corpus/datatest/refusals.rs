//@ deps: datatest-0.3
datatest_stable::harness! {} //~ gap

datatest_stable::harness!(reads, "data", ".*"); //~ gap

datatest_stable::harness! { { root = "data", test = reads } } //~ gap

datatest_stable::harness! { { test = reads } } //~ gap

datatest_stable::harness! { { test = reads, root = "data", pattern = ".*", more = 1 } } //~ gap

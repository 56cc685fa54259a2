//! The MPI example, on this machine through shared memory.

use std::fs;
use std::process::Command;

use crate::common::tool;
use crate::support::{compile, run, scratch};

#[test]
fn two_and_three_ranks_give_the_model_of_one_and_a_stopped_job_resumes() {
    if !(tool("mpicc") && tool("mpirun")) {
        return;
    }
    let (program, folder) = (compile("mpicc", "examples_c/mpi_upscale.c", &[]), scratch("mpi"));
    let job = |ranks: &str, name: &str| {
        let mut command = Command::new("mpirun");
        command.envs([
            ("OMPI_ALLOW_RUN_AS_ROOT", "1"),
            ("OMPI_ALLOW_RUN_AS_ROOT_CONFIRM", "1"),
            ("OMPI_MCA_plm_rsh_agent", ""),
            ("OMPI_MCA_pml", "ob1"),
            ("OMPI_MCA_btl", "self,vader"),
            ("OMPI_MCA_btl_vader_single_copy_mechanism", "none"),
            ("OMPI_MCA_oob_tcp_if_include", "lo"),
        ]);
        let log = run(command.args(["--oversubscribe", "-n", ranks]).arg(&program).arg(folder.join(name)));
        (log, fs::read(folder.join(name)).unwrap())
    };
    let (_, one) = job("1", "one");
    assert_eq!(forchup::Model::from_bytes(&one).unwrap().range(), 0..192);
    assert!(job("2", "two").1 == one);
    let (log, three) = job("3", "three");
    assert!(three == one && log.contains("rank 2 upscaled piece 2"), "{log}");

    for lost in ["three", "three.1"] {
        fs::remove_file(folder.join(lost)).unwrap();
    }
    fs::write(folder.join("three.3"), &one[..50]).unwrap();
    let (log, resumed) = job("2", "three");
    assert!(resumed == one && log.matches("resumed").count() == 2, "{log}");
}

# Bash completion for lotflow, as 'lotflow completion' prints it.

_lotflow_command() {
    case $1 in
        'lotflow') commands='init check simulate optimize compare experiment repeat generate import schema completion man' arguments=() options=([-h]='' [--help]='' [--version]='') ;;
        'lotflow init') commands='' arguments=(FILE) options=([-h]='' [--help]='') ;;
        'lotflow check') commands='' arguments=(SCENARIO) options=([-h]='' [--help]='' [--set]='PATH=VALUE' [--until]='DURATION' [--warmup]='DURATION' [--replications]='N' [--all]='' [--json]='' [--graph]='') ;;
        'lotflow simulate') commands='' arguments=(SCENARIO) options=([-h]='' [--help]='' [--set]='PATH=VALUE' [--until]='DURATION' [--warmup]='DURATION' [--replications]='N' [--sequence]='ID,...' [--rule]='RULE,...' [--policy]='POLICY' [--solution]='FILE' [--pick]='N' [--weights]='OBJECTIVE=W,...' [--what-if]='' [--seed]='N' [--threads]='N' [--trace]='' [--all]='' [--json]='' [--out]='DIR') ;;
        'lotflow optimize') commands='' arguments=(SCENARIO) options=([-h]='' [--help]='' [--set]='PATH=VALUE' [--until]='DURATION' [--warmup]='DURATION' [--replications]='N' [--algorithm]='ALGORITHM' [--evaluations]='N' [--weights]='OBJECTIVE=W,...' [--seed]='N' [--threads]='N' [--json]='' [--out]='DIR' [--time-limit]='DURATION' [--checkpoint]='FILE' [--checkpoint-every]='DURATION' [--start-from]='FILE') ;;
        'lotflow compare') commands='' arguments=(SCENARIO) options=([-h]='' [--help]='' [--set]='PATH=VALUE' [--until]='DURATION' [--warmup]='DURATION' [--replications]='N' [--algorithm]='ALGORITHM' [--evaluations]='N' [--weights]='OBJECTIVE=W,...' [--seed]='N' [--threads]='N' [--json]='' [--out]='DIR' [--rules]='RULE,...' [--policies]='POLICY,...' [--all]='') ;;
        'lotflow experiment') commands='' arguments=(STUDY) options=([-h]='' [--help]='' [--set]='PATH=VALUE' [--until]='DURATION' [--warmup]='DURATION' [--compare-rules]='' [--seed]='N' [--threads]='N' [--json]='' [--out]='DIR') ;;
        'lotflow repeat') commands='' arguments=(DIR) options=([-h]='' [--help]='' [--threads]='N' [--json]='' [--out]='DIR') ;;
        'lotflow generate') commands='two-stage' arguments=() options=([-h]='' [--help]='') ;;
        'lotflow generate two-stage') commands='' arguments=() options=([-h]='' [--help]='' [--jobs]='N' [--ready]='zero|spread' [--tightness]='X' [--range]='X' [--policy]='POLICY' [--on-expiry]='recirculate|record|scrap' [--seed]='N' [-o]='FILE' [--output]='FILE') ;;
        'lotflow import') commands='' arguments=(FORMAT PATH) options=([-h]='' [--help]='' [--instance]='N' [-o]='FILE' [--output]='FILE') ;;
        'lotflow schema') commands='' arguments=() options=([-h]='' [--help]='') ;;
        'lotflow completion') commands='' arguments=() options=([-h]='' [--help]='') ;;
        'lotflow man') commands='' arguments=() options=([-h]='' [--help]='') ;;
    esac
}

_lotflow_names() {
    case $1 in
        'RULE') names='sequence priority fifo edd spt wspt min_slack critical_ratio atc atcs timer_first hot_first least_setup shortest_next_queue least_next_work lajd' ;;
        'POLICY') names='greedy full mbs dbh nach nach_setup nach_compatible mcr rhcr rhcr_downstream timer_aware' ;;
        'OBJECTIVE') names='weighted_tardiness cycle_time_variance timer_violation makespan mean_cycle_time max_lateness tardy_jobs recirculations scrapped setup_time standardized_flow_time time_per_lot timer_violation_share mean_wip tool_cost' ;;
        'ALGORITHM') names='local nsga2' ;;
        'FORMAT') names='orlib-wt taillard jsp fjsp smt2020' ;;
    esac
}

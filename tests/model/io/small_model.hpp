#pragma once
#include <algorithm>
#include <map>
#include <string>

namespace lotflow::testing {

/// A made-up model in the tables of SMT2020. Commas stand for tabs.
struct SmallModel {
    std::map<std::string, std::string> files{
        {"tool.txt",
         R"(STNFAM,STNQTY,STNGRP,STNFAMLOC,RULE,FWLRANK,WAKERESRANK,SETUPGRP,BATCHCRITF,BATCHPER,STNCAP,LTIME,LTUNITS
Oven,2.0,Hot,Fab,rule_HotLotFIRST,rank_HP;rank_CR,,,crit_sameroutestep,piece,,1,min
Beam,3,Hot,Fab,rule_LSSU,rank_RSETUP,wake_LeastSetupTime,Gas
,,,,,rank_FIFO
Bath,1,Wet,Fab,,,,,,,2
)"},
        {"part.txt", "PART,ROUTEFILE,ROUTE\np,route.txt,r\n"},
        {"route.txt",
         R"(ROUTE,STEP,DESC,STNFAM,PDIST,PTIME,PTIME2,PTUNITS,PTPER,BATCHMN,BATCHMX,SETUP,STIME,STUNITS,SVESTN,FORSTEP,PartInterval,PartIntUnits,RWKSTEP,REWORK,StepPercent,STEP_CQT,CQT,CQTUNITS,IGNORE
r,1,bake,Oven,uniform,60,6,min,per_batch,50,100,,,,,,,,,,,3,2,hr,a comment
r,2,dope,Beam,constant,1,,min,per_piece,,,B,,,yes,4
r,3,wash,Bath,constant,2,,min,per_piece,,,,,,,,1.5,min,2,1.7,56
r,4,again,Beam,constant,9,,min,per_lot,,,As,8,min
r,5,test,Beam,constant,3,,min,per_lot
)"},
        {"setup.txt", "CURSETUP,NEWSETUP,STIME,STUNITS\nAs,B,7,min\n,B,70,min\n,Other,5,min\n"},
        {"setupgrp.txt", "SETUPGRP,SETUP,MINRUN\nGas,B,7\n,Other,3\n"},
        {"fromto.txt", "FROMLOC,TOLOC,DDIST,DTIME,DTIME2,DUNITS\nFab,Fab,uniform,7.5,2.5,min\n"},
        {"downcal.txt", R"(DOWNCALNAME,DOWNCALTYPE,MTTFDIST,MTTF,MTTFUNITS,MTTRDIST,MTTR,MTTRUNITS
fail,mttf_by_cal,exponential,7,day,exponential,4,hr
)"},
        {"pmcal.txt", R"(PMCALNAME,PMCALTYPE,MTBPM,MTBPMUNITS,MTTRDIST,MTTR,MTTR2,MTTRUNITS
month,mtbpm_by_cal,30,day,uniform,10,2,hr
wear,mtbpm_by_pieces,2000,pieces,constant,3,,hr
)"},
        {"attach.txt", R"(CALNAME,CALTYPE,RESTYPE,RESNAME,FOADIST,FOA,FOAUNITS
fail,down,stngrp,Hot,exponential,7,day
month,pm,stnfam,Bath,constant,27,day
wear,pm,stnfam,Bath,constant,1800
)"},
        {"order.txt", R"(LOT,PART,PRIOR,PIECES,START,RDIST,REPEAT,RUNITS,RPT#,DUE
Lot,p,10,25,01/31/18 00:00:00,constant,1,hr,200000,02/02/18 06:00:00
Hot,p,20,10,02/01/18 00:00:00,constant,1,day,30,02/02/18 00:00:00
)"},
        {"WIP.txt", "LOT,PART,PRIOR,PIECES,START,CURSTEP,DUE\nold,p,20,25,01/31/18 00:00:00,3,01/31/18 05:30:00\n"},
    };

    void change(const std::string& file, std::string_view from, std::string_view to) {
        std::string& text = files.at(file);
        text.replace(text.find(from), from.size(), to);
    }

    [[nodiscard]] std::map<std::string, std::string> separated_by(char separator) const {
        std::map<std::string, std::string> tables = files;
        for (auto& table : tables) std::replace(table.second.begin(), table.second.end(), ',', separator);
        return tables;
    }
};

}  // namespace lotflow::testing

#: all
# ---- Stepping

proc finish {status reason} {
    return -code error -errorcode [list FINISH $status] $reason
}

proc setUp {kind tolerance args} {
    lassign [list $kind $tolerance $args {}] ::kind ::tolerance ::integrator ::solver
    wipeAnalysis
    constraints Plain
    numberer RCM
    useStrategy $::NEWTON
    integrator {*}$args
    analysis $kind
}

proc useStrategy {strategy} {
    lassign [set ::strategy $strategy] algorithm iterations solver
    if {$solver ne $::solver} {system [set ::solver $solver]}
    # An iteration above the ceiling fails at once, or it may settle on a false equilibrium.
    if {$strategy eq $::NEWTON && $::kind eq "Transient"} {
        # Not every interpreter can predict a step, so a tighter test gives the same accuracy.
        set ceiling [expr {$::WILD_WORK * $::WORK_TOLERANCE}]
        test EnergyIncr [expr {$::WORK_TOLERANCE / 100}] $iterations 0 2 $ceiling
    } elseif {$strategy in $::FALLBACKS} {
        # Interpreters differ on the arguments that lead up to this test's ceiling, so it has none.
        test NormUnbalance $::FORCE_TOLERANCE $iterations
    } else {
        set ceiling [expr {$::WILD_DISPLACEMENT * sqrt([llength [getNodeTags]]) * $::TOLERANCE}]
        test NormDispIncr $::tolerance $iterations 0 2 $ceiling
    }
    algorithm {*}$algorithm
}

proc attempt {size control} {
    if {$::kind eq "Transient"} {return [expr {[analyze 1 $size] == 0}]}
    set wanted [list LoadControl $size]
    if {$control ne {}} {
        set wanted [list DisplacementControl {*}$control $size]
        if {$::strategy eq $::LAST_RESORT} {lappend wanted 1 $size $size -initial}
    }
    if {$wanted ne $::integrator} {integrator {*}[set ::integrator $wanted]}
    return [expr {[analyze 1] == 0}]
}

# A step of time, or of load, or of displacement at the node and direction `control`.
# It tries Newton's method, then the fallbacks. The tolerance is never loosened.
proc advance {size {control {}} {halvings 0}} {
    set last [expr {$halvings == $::MOST_HALVINGS}]
    foreach strategy [list $::NEWTON {*}$::FALLBACKS {*}[lrepeat $last $::LAST_RESORT]] {
        if {$strategy ne $::strategy} {useStrategy $strategy}
        if {[attempt $size $control]} {
            if {$halvings || $strategy ne $::NEWTON} {incr ::fallbacks}
            return 1
        }
    }
    set half [list [expr {$size / 2.0}] $control [expr {$halvings + 1}]]
    return [expr {!$last && [advance {*}$half] && [advance {*}$half]}]
}

proc applyGravity {} {
    defineGravity
    set size [expr {1.0 / $::GRAVITY_STEPS}]
    setUp Static [expr {$::TOLERANCE / $::TIGHTER}] LoadControl $size
    for {set step 0} {$step < $::GRAVITY_STEPS} {incr step} {
        if {![advance $size]} {finish not_converged "No equilibrium was found under gravity."}
    }
    loadConst -time 0.0
}

# The displacement of a floor's centre of mass in an eigenvector.
proc floorSway {floor vector} {
    set inertia [lmap {node mass} $floor {expr {$mass * [nodeEigenvector $node $vector 1]}}]
    expr {[tcl::mathop::+ {*}$inertia] / [tcl::mathop::+ {*}[dict values $floor]]}
}

proc modalMass {vector} {
    set terms [lmap {node mass} [join $::FLOORS] {expr {$mass * [nodeEigenvector $node $vector 1] ** 2}}]
    tcl::mathop::+ {*}$terms
}

proc eigenvalues {count} {
    # The sparse solver finds about half as many modes as there are masses, and no more.
    set solvers {}
    if {[dict size [join $::FLOORS]] >= max(2 * $count + 4, 12)} {lappend solvers -genBandArpack}
    if {[llength [getNodeTags]] <= $::DENSE_LIMIT} {lappend solvers -fullGenLapack}
    if {$solvers eq {}} {set solvers -genBandArpack}
    foreach solver $solvers {
        setUp Static $::TOLERANCE LoadControl 0.0
        if {[catch {eigen $solver $count} values]} continue
        set values [lmap x $values {if {abs($x) > 1e-9 && abs($x) < 1e12} {set x} else break}]
        if {[llength $values] == $count} {return $values}
    }
    finish not_converged "The eigenvalue solver did not find plausible modes."
}

# The periods of the first modes of sway, whose eigenvectors' numbers are left in `vectors`.
# The eigenvectors' shares of sway sum to the number of floors. Each unit goes to the largest in it.
proc findPeriods {wanted} {
    set count [expr {max($wanted, min([llength $::FLOORS], 6))}]
    set most [dict size [join $::FLOORS]]
    while 1 {
        set values [eigenvalues $count]
        if {[tcl::mathfunc::min {*}$values] < 0} {finish collapsed "The frame buckles under gravity."}
        lassign {0.0} total best ::vectors
        for {set vector 1} {$vector <= $count} {incr vector} {
            set swaying [lmap floor $::FLOORS {
                expr {[tcl::mathop::+ {*}[dict values $floor]] * [floorSway $floor $vector] ** 2}
            }]
            set share($vector) [expr {[tcl::mathop::+ {*}$swaying] / [modalMass $vector]}]
            set mode [expr {int($total + $share($vector) / 2)}]
            if {![dict exists $best $mode] || $share($vector) > $share([dict get $best $mode])} {
                dict set best $mode $vector
            }
            set total [expr {$total + $share($vector)}]
        }
        dict for {mode vector} $best {
            if {$mode < $wanted && $share($vector) > $mode + 1 - $total} {lappend ::vectors $vector}
        }
        if {[llength $::vectors] == $wanted} {
            return [lmap at $::vectors {expr {2 * acos(-1) / sqrt([lindex $values $at-1])}}]
        }
        if {$count == $most} {finish not_converged "The frame has too few distinct modes of sway."}
        set count [expr {min($count + ($count + 1) / 2, $most)}]
    }
}

#: pushover cyclic history
# A measure is a list of positions in the last row, with their weights.
proc measure {terms} {
    set sum 0.0
    foreach term $terms {set sum [expr {$sum + [lindex $::row [lindex $term 0]] * [lindex $term 1]}]}
    return $sum
}

proc sizes {measures} {lmap terms $measures {expr {abs([measure $terms])}}}

# Members lose their strength by Python code, so the run ends where the first would start to.
proc checkMembers {} {
    foreach member $::MEMBERS {
        lassign $member name element length ends ties concrete cracking resting yielding
        lassign [basicForce $element] tension first second
        lassign [basicDeformation $element] _ start end
        foreach each $ends {
            lassign $each index perWork sagging hogging
            set moment [expr {$index ? $second : -$first}]
            set turn [expr {$index ? $end : -$start}]
            if {![info exists ::damage($name,$index)]} {set ::damage($name,$index) {0 0 0 0 0}}
            lassign $::damage($name,$index) before turned work up down
            set work [expr {$work + ($moment + $before) * ($turn - $turned) / 2}]
            lassign [list [expr {max($up, $turn)}] [expr {max($down, -$turn)}]] up down
            set ::damage($name,$index) [list $moment $turn $work $up $down]
            set ductile [expr {1 - 0.075 * min(max(max($up, $down) / $yielding - 2, 0), 4)}]
            set strength [expr {$ties + $concrete * sqrt(1 - min($tension, 0) / $cracking)}]
            if {max($up - $sagging, $down - $hogging) + $perWork * $work > 0
                || abs($first + $second) / $length + $resting > $ductile * $strength} {
                finish refused "$name may fail here, which Tcl cannot express. Export to Python."
            }
        }
    }
}

# Reads a row, writes it to the CSV if it makes sense, and stops at collapse.
proc record {{time 0.0}} {
    set last $::row
    set ::row [list 0.0 $time [expr {$::loadScale ? $::loadScale * ([getLoadFactor 2] - $::tared) : 0.0}]]
    foreach probe $::PROBES {
        lassign $probe query arguments size
        lappend ::row {*}[expr {$query eq "updater" ? [lrepeat $size 0] : [$query {*}$arguments]}]
    }
    checkMembers
    if {$last eq {}} {
        set last $::row
        set ::datum [expr {$::FROM_FIRST_ROW ? [measure [lindex $::COLUMNS 1]] : 0.0}]
    }
    foreach at $::ROTATIONS {
        set jump [expr {abs([lindex $::row $at] - [lindex $last $at])}]
        if {$jump > ($time ? $::LARGEST_JUMP : $::LARGEST_STATIC_JUMP)} {
            finish not_converged "The solution jumped to a false branch."
        }
    }
    foreach bound $::BOUNDS {
        if {abs([measure [lindex $bound 1]]) > 1} {
            finish not_converged "The solution jumped to forces that [lindex $bound 0] cannot carry."
        }
    }
    set values [lmap terms [dict values $::COLUMNS] {measure $terms}]
    lset values 0 [expr {[lindex $values 0] - $::datum}]
    foreach each [dict values $::LARGEST] {lappend values [tcl::mathfunc::max {*}[sizes $each]]}
    puts $::table [join [lmap value $values {format %.8g $value}] ,]
    foreach collapse $::COLLAPSES {
        if {[measure [lindex $collapse 1]] >= 1} {finish collapsed [regsub -all {\s+} [lindex $collapse 0] { }]}
    }
}

#: pushover cyclic
# Applies gravity, then defines the lateral loads for one unit of force: by default, on the floors.
proc startStatic {{loads {}}} {
    applyGravity
    if {$loads eq {}} {
        findPeriods 1
        set total 0.0
        foreach floor $::FLOORS factor $::SHAPE {
            if {$factor eq {}} {set factor [floorSway $floor [lindex $::vectors 0]]}
            dict for {node mass} $floor {
                set total [expr {$total + [set force($node) [expr {$mass * $factor}]]}]
            }
        }
        foreach {node x} [array get force] {lappend loads $node [list [expr {$x / $total}] 0.0]}
    }
    set ::loadScale $::REFERENCE_LOAD
    timeSeries Linear 2
    pattern Plain 2 2 {
        dict for {node pair} $loads {load $node {*}[lmap x $pair {expr {$::loadScale * $x}}] 0.0}
    }
    setUp Static $::TOLERANCE LoadControl 0.0
}

#: all
# ---- The analysis

#: modal
proc run {} {
    set periods [findPeriods $::MODES]
    applyGravity
    foreach before $periods after [findPeriods $::MODES] {puts $::table [incr mode],$before,$after}
}
#: pushover
proc run {} {
    startStatic
    set sign [expr {$::TARGET > 0 ? 1 : -1}]
    set step [expr {abs($::TARGET) / $::STEPS}]
    set windward [expr {$sign > 0 ? 0 : "end"}]
    set controls [lmap floor $::FLOORS {list [lindex [dict keys $floor] $windward] 1}]
    set top [lindex $controls end]
    record
    for {set count 0} {$count < 10 * $::STEPS} {incr count} {
        set left [expr {abs($::TARGET) - $sign * [measure $::ROOF]}]
        set arrived [expr {$left < 1e-3 * $step}]
        set drifts [sizes $::STOREY_DRIFTS]
        set isFar [expr {[tcl::mathfunc::max {*}$drifts] > $::LEAST_COLLAPSE}]
        if {$sign * [lindex $::row 2] < 0 && ($arrived || $isFar)} {
            finish collapsed "The base shear fell to zero."
        }
        if {$arrived} return
        if {![advance [expr {$sign * min($step, $left)}] $top]} {
            # While one storey softens the roof may move back, so push that storey instead.
            set weakest [lindex $controls [lindex [lsort -real -indices $drifts] end]]
            if {$weakest eq $top || ![advance [expr {$sign * $step}] $weakest]} {
                finish not_converged "No equilibrium was found at the next displacement."
            }
        }
        record
    }
    finish not_converged "The roof stopped advancing."
}
#: cyclic
proc move {distance} {
    if {![advance $distance [list $::NODE $::DIRECTION]]} {
        finish not_converged "No equilibrium was found at the next displacement."
    }
}

proc run {} {
    startStatic $::LOADS
    # The actuator lifts a propped beam back to zero drift.
    set sag [expr {$::PROPPED ? [nodeDisp $::NODE $::DIRECTION] : 0}]
    for {set step 0} {$step < 10 && $sag != 0} {incr step} {move [expr {-$sag / 10}]}
    if {$::TARE} {set ::tared [getLoadFactor 2]}
    record
    set previous 0.0
    foreach drift $::REVERSALS steps $::STEPS {
        for {set step 0} {$step < $steps} {incr step} {
            move [expr {($drift - $previous) * $::LENGTH / $steps}]
            record
        }
        set previous $drift
    }
}
#: history
# The square of a mode's frequency, times the share of its stiffness that damping sees.
proc dampedStiffness {mode frequency} {
    set undamped 0.0
    foreach spring $::INTERFACES {
        lassign $spring element first second directions dashpot
        lassign {} moved pairs
        foreach dof $directions {
            set start [nodeEigenvector $first $mode $dof]
            lappend moved [expr {[nodeEigenvector $second $mode $dof] - $start}]
        }
        foreach a $moved {foreach b $moved {lappend pairs [expr {$a * $b}]}}
        foreach pair $pairs now [basicStiffness $element] initial $::initialStiffness($element) {
            set undamped [expr {$undamped + $pair * ($now - $dashpot * $initial)}]
        }
    }
    expr {max($frequency ** 2 - $undamped / [modalMass $mode], $::LEAST_SHARE * $frequency ** 2)}
}

# Rayleigh damping that gives two modes the stated ratio. Members are damped on their last
# converged tangent. That would make a softening spring add energy, so springs get a constant
# dashpot on their secant stiffness, and hinges get none.
proc applyDamping {periods} {
    foreach mode $::DAMPING_MODES frequency {first second} stiffness {low high} {
        set $frequency [expr {2 * acos(-1) / [lindex $periods $mode-1]}]
        set $stiffness [dampedStiffness [lindex $::vectors $mode-1] [set $frequency]]
    }
    set slope [expr {$high != $low ? ($second - $first) / ($high - $low) : 0.0}]
    set beta [expr {$::DAMPING * ($slope > 0 && $slope < $first / $low ? 2 * $slope : $first / $low)}]
    rayleigh [expr {2 * $::DAMPING * $first - $beta * $low}] 0.0 0.0 $beta
    foreach spring $::INTERFACES {
        lassign $spring element first second directions dashpot
        if {$dashpot} {setElementRayleighDampingFactors $element 0.0 0.0 [expr {$beta * $dashpot}] 0.0}
    }
}

proc run {} {
    lassign [list $::DT $::STEP $::FREE_VIBRATION] DT STEP FREE_VIBRATION
    foreach spring $::INTERFACES {
        set ::initialStiffness([lindex $spring 0]) [basicStiffness [lindex $spring 0]]
    }
    applyGravity
    set periods [findPeriods [tcl::mathfunc::max {*}$::DAMPING_MODES]]
    applyDamping $periods
    set period [lindex $periods 0]
    if {$STEP eq {}} {
        # A whole fraction or multiple of the record's step.
        set longest [expr {min($::LONGEST_STEP, $period / $::STEPS_PER_PERIOD) * (1 + 1e-9)}]
        set STEP [expr {$DT > $longest ? $DT / ceil($DT / $longest) : $DT * int($longest / $DT)}]
    }
    if {$FREE_VIBRATION eq {}} {set FREE_VIBRATION [expr {$::FREE_PERIODS * $period}]}
    # Newmark starts from rest, and Path reads zero at the time of its last sample.
    timeSeries Path 2 -dt $DT -values [concat 0.0 [lrange $::ACCELERATION 1 end] 0.0]
    pattern UniformExcitation 2 1 -accel 2
    setUp Transient $::TOLERANCE Newmark 0.5 0.25
    record
    set duration [expr {([llength $::ACCELERATION] - 1) * $DT + $FREE_VIBRATION}]
    for {set done 1} {$done <= ceil($duration / $STEP - 1e-6)} {incr done} {
        set time [expr {$done * $STEP}]
        if {![advance $STEP]} {finish not_converged "No equilibrium was found at $time s."}
        record $time
    }
}
#: all

set path [file rootname [info script]]-$::NAME.csv
set table [open $path w]
puts $table [join [dict keys [concat $::COLUMNS $::LARGEST]] ,]
lassign {0 completed 0 0 0} fallbacks status loadScale tared datum row
set failed [catch run reason details]
close $table
if {!$failed} {
    set reason "It reached its end."
} elseif {[lindex [dict get $details -errorcode] 0] eq "FINISH"} {
    set status [lindex [dict get $details -errorcode] 1]
} else {
    error $reason [dict get $details -errorinfo]
}
puts "$status: $reason Steps that needed a fallback: $fallbacks. Wrote $path"
if {$status in {not_converged refused}} {exit 3}

@{
    AlsoFor = 'CoupledLineResponse'
    Table = @(
        'Model||-11', 'Frequency|f GHz|9|g6|1e-9', 'Z|Z Ω|7|f2', 'EpsEff||6|f3', 'ThroughDb|Through dB|10|f3'
        'ReflectionDb|Refl. dB|8|f2', 'ConductorLoss|Cond. dB/m|10|f3', 'DielectricLoss|Diel. dB/m|10|f3'
    )
    List  = @(
        'Name', 'Frequency|Frequency (GHz)||g6|1e-9', 'ThroughDb|||f3', 'ThroughDeg|||f2', 'ReflectionDb|||f3'
        'ReflectionDeg|||f2', 'Z|Z (Ω)||f3', 'EpsEff|||f4', 'R|R (Ω/m)||g4', 'L|L (nH/m)||g5|1e9', 'G|G (mS/m)||g4|1e3'
        'C|C (pF/m)||g5|1e12', 'ConductorLoss|ConductorLoss (dB/m)||g4', 'DielectricLoss|DielectricLoss (dB/m)||g4'
        'Termination|Termination (Ω)', 'Length|Length (mm)||g6', 'Width|Width (mm)||g6'
    )
}

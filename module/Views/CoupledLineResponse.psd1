@{
    # By its base type, so that a single trace keeps its own table where it comes first.
    AlsoFor = 'SingleTraceRow'
    Table = @(
        'Model||-11', 'Frequency|f GHz|7|g6|1e-9', 'ZEven|ZEven Ω|7|f2', 'ZOdd|ZOdd Ω|6|f2'
        'ThroughDb|Through dB|10|f3', 'ReflectionDb|Refl. dB|8|f2', 'NearEndDb|Near dB|7|f2', 'FarEndDb|Far dB|7|f2'
        'Sdd21Db|Sdd21 dB|8|f3'
    )
    List  = @(
        'Name', 'Frequency|Frequency (GHz)||g6|1e-9', 'ThroughDb|||f3', 'ThroughDeg|||f2', 'ReflectionDb|||f3'
        'ReflectionDeg|||f2'
        'NearEndDb|||f3', 'NearEndDeg|||f2', 'FarEndDb|||f3', 'FarEndDeg|||f2', 'Sdd11Db|||f3', 'Sdd21Db|||f3'
        'Scc21Db|||f3'
        'ZEven|ZEven (Ω)||f3', 'ZOdd|ZOdd (Ω)||f3', 'EpsEffEven|||f4', 'EpsEffOdd|||f4', 'REven|REven (Ω/m)||g4'
        'ROdd|ROdd (Ω/m)||g4'
        'LEven|LEven (nH/m)||g5|1e9', 'LOdd|LOdd (nH/m)||g5|1e9', 'GEven|GEven (mS/m)||g4|1e3'
        'GOdd|GOdd (mS/m)||g4|1e3'
        'CEven|CEven (pF/m)||g5|1e12', 'COdd|COdd (pF/m)||g5|1e12'
        'ConductorLossEven|ConductorLossEven (dB/m)||g4', 'ConductorLossOdd|ConductorLossOdd (dB/m)||g4'
        'DielectricLossEven|DielectricLossEven (dB/m)||g4', 'DielectricLossOdd|DielectricLossOdd (dB/m)||g4'
        'Termination|Termination (Ω)', 'Length|Length (mm)||g6', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6'
    )
}

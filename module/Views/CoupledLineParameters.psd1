@{
    AlsoFor  = 'SingleTraceParameters'
    Table    = @(
        'Name||-9', 'Model||-11', 'Width|W mm|6|f4', 'Gap|Gap mm|6|f4', 'Height|H mm|6|f4', 'Permittivity|Er|5|f2'
        'Z0|Z0 Ω|6|f2', 'ZEven|ZEven Ω|7|f2', 'ZOdd|ZOdd Ω|6|f2', 'ZDiff|ZDiff Ω|7|f2'
    )
    List     = @(
        'Name', 'Width|Width (mm)||g6', 'Gap|Gap (mm)||g6', 'Separation|Separation (mm)||g6', 'Z0|Z0 (Ω)||f3'
        'ZEven|ZEven (Ω)||f3', 'ZOdd|ZOdd (Ω)||f3', 'ZDiff|ZDiff (Ω)||f3', 'ZCommon|ZCommon (Ω)||f3'
        'Coupling|||g4', 'CouplingDb|||f2'
        'Cs|Cs (pF/m)||g5|1e12', 'Cm|Cm (pF/m)||g5|1e12', 'Ls|Ls (nH/m)||g5|1e9', 'Lm|Lm (nH/m)||g5|1e9'
        'Vp|Vp (mm/ns)||f2|1e-6', 'VpEven|VpEven (mm/ns)||f2|1e-6', 'VpOdd|VpOdd (mm/ns)||f2|1e-6'
        'EpsEff|||f4', 'EpsEffEven|||f4', 'EpsEffOdd|||f4'
        'DelayEven|DelayEven (ps/mm)||f3|1e9', 'DelayOdd|DelayOdd (ps/mm)||f3|1e9', 'KC|||f4', 'KL|||f4'
    )
    Optional = 'KC', 'KL'
}

@{
    List     = @(
        'Name', 'Width|Width (mm)||g6', 'Z0|Z0 (Ω)||f3', 'L|L (nH/m)||g5|1e9', 'C|C (pF/m)||g5|1e12'
        'Vp|Vp (mm/ns)||f2|1e-6', 'Delay|Delay (ps/mm)||f3|1e9', 'EpsEff|||f4', 'KC|||f4', 'KL|||f4'
    )
    Optional = 'KC', 'KL'
}

std = 'lua51'
max_line_length = 120
exclude_files = { 'build*/**' }

-- What a host supplies to a catalogue, and what it calls in one (S-100 Parts 9a and 13).
read_globals = {
    'HostDebuggerEntry', 'HostFeatureGetCode', 'HostFeatureGetComplexAttributeCount', 'HostFeatureGetSimpleAttribute',
    'HostFeatureGetSpatialAssociations', 'HostGetFeatureIDs', 'HostGetSpatial', 'HostPortrayalEmit',
    'HostSpatialGetAssociatedFeatureIDs',
}
globals = {
    'CreateCompositeCurve', 'CreateMultiPoint', 'CreatePoint', 'CreateSpatialAssociation', 'CreateSurface',
    'DecodeDEFString', 'EncodeDEFString', 'GetUnknownAttributeString', 'PortrayalCreateContextParameter',
    'PortrayalInitializeContextParameters', 'PortrayalMain', 'PortrayalSetContextParameter', 'TypeSystemChecks',
}

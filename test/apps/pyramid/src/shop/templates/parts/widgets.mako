<%def name="row(label)"><li>${label}</li></%def>
